"""A small planner for height maps, to start your own from. docs/your-planner.md has the protocol.

    mound plan examples/watchtower.txt --engine-command 'python3 examples/planner.py'

Each column is worked on from a parent column, and parents lead to the border. It tries random choices of parents, and
prints each plan that beats the last. A trip keeps its whole path to itself, so the plans are valid but slow.
"""

import json
import os
import random
import sys
import time

instance = json.loads(sys.stdin.readline())
if instance["rules"] == "voxel":
    sys.exit(
        "this example plans only height maps, and the instance has the voxel rules: "
        "give it a height map, or make one of a schematic with --overhangs fill --margin auto"
    )
target = {(x, y): h for y, row in enumerate(instance["heights"]) for x, h in enumerate(row)}
durations = {"climb": 0, "perLevel": 0, **instance["durations"]}


def neighbours(x, y):
    return [c for c in [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)] if c in target]


def choose_paths():
    """A path from the border to each column, with as many steps as the column is high, or more."""
    paths = {c: [c] for c in target if len(neighbours(*c)) < 4}
    edges = [(c, n) for c in paths for n in neighbours(*c)]
    random.shuffle(edges)
    depth_first = random.random()
    while edges:
        parent, column = edges.pop(-1 if random.random() < depth_first else random.randrange(len(edges)))
        if column not in paths and target[column] <= len(paths[parent]):
            paths[column] = paths[parent] + [column]
            edges += [(column, n) for n in random.sample(neighbours(*column), 4)]
    return paths


def build(paths):
    height = dict.fromkeys(target, 0)
    free_at = dict.fromkeys(target, 0)
    agents = [[] for _ in range(instance["maxAgents"])]

    def trip(column, change):
        """One agent walks in, adds a block (1) or takes one (-1), and walks out."""
        way = paths[column][:-1]
        actions = min(agents, key=lambda done: done[-1]["end"] if done else 0)
        now = max([free_at[c] for c in paths[column]] + [action["end"] for action in actions[-1:]])

        def act(kind, duration, at=None, **more):
            nonlocal now
            actions.append({"type": kind, "start": now, "end": now + duration, **dict(zip("xy", at or [])), **more})
            now += duration

        def walk(steps, loaded):
            for here, there in zip(steps, steps[1:]):
                extra = durations["perLevel"] * height[here] + durations["climb"] * (height[there] > height[here])
                act("move", durations["moveBlock" if loaded else "moveEmpty"] + extra, there)

        act("enter", durations["enter"], way[0], carrying=change > 0)
        walk(way, change > 0)
        kind, name = ("deliver", "deliver") if change > 0 else ("pick_up", "pickUp")
        act(kind, durations[name] + durations["perLevel"] * height[way[-1]], column)
        walk(way[::-1], change < 0)
        act("leave", durations["leave"])
        height[column] += change
        free_at.update(dict.fromkeys(paths[column], now))

    def set_height(column, goal):
        while height[column] != goal:
            change = 1 if goal > height[column] else -1
            make_ramp(paths[column][:-1], height[column] - (change < 0))
            trip(column, change)

    def make_ramp(way, level):
        """Brings the last column of a way to a level, and those before it to within one step of each other."""
        for column in reversed(way):
            set_height(column, level)
            if column != way[0]:
                level = min(max(height[paths[column][-2]], level - 1), level + 1)

    for column in sorted(paths, key=lambda c: -len(paths[c])):
        set_height(column, target[column])
    return [{"actions": actions} for actions in agents if actions]


random.seed(int(os.environ.get("MOUND_SEED", 0)))
deadline = time.monotonic() + 0.8 * float(os.environ.get("MOUND_TIME_LIMIT", 30))
best = float("inf")
for _ in range(200):
    paths = choose_paths()
    if all(column in paths for column in target if target[column]):
        agents = build(paths)
        makespan = max((agent["actions"][-1]["end"] for agent in agents), default=0)
        if makespan < best:
            best = makespan
            print(json.dumps({"version": 1, "instance": instance, "agents": agents}), flush=True)
    if time.monotonic() > deadline:
        break
if best == float("inf"):
    sys.exit("found no room for the ramps")
