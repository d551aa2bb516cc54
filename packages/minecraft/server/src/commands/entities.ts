// The commands about players and mobs.
import { randomUUID } from 'node:crypto';
import { data, lookUp, translate } from '../data';
import { appear, movement, newEntityId } from '../entities';
import { disconnect, EMPTY, GAME_MODES } from '../session';
import { fail, type Commands } from './arguments';
import { useStorage } from './world';

export const ENTITY_COMMANDS: Commands = {
  clear(args) {
    const session = args.session('player');
    const count = [...session.saved.slots.values()].reduce((sum, stack) => sum + stack.itemCount, 0);
    if (count === 0) fail('clear.failed.single', session.name);
    for (const slot of session.saved.slots.keys()) session.setSlot(slot, EMPTY);
    return translate('commands.clear.success.single', count, session.name);
  },

  data(args, game) {
    const verb = args.oneOf('get', 'modify', 'remove');
    if (args.oneOf('entity', 'storage') === 'storage') return useStorage(verb, args, game);
    const { name, saved } = args.session('entity');
    args.oneOf('Pos');
    const doubles = [saved.feet.x, saved.feet.y, saved.feet.z].map((n) => `${Number.isInteger(n) ? n.toFixed(1) : n}d`);
    return translate('commands.data.entity.query', name, `[${doubles.join(', ')}]`);
  },

  gamemode(args) {
    const [mode, session] = [args.oneOf(...GAME_MODES), args.session('player')];
    if (session.saved.mode === mode) return '';
    session.setMode(mode);
    return translate('commands.gamemode.success.other', session.name, translate(`gameMode.${mode}`));
  },

  item(args) {
    args.oneOf('replace');
    args.oneOf('entity');
    const session = args.session('entity');
    args.oneOf('weapon.mainhand');
    args.oneOf('with');
    const item = args.item();
    const components = { addedComponentCount: 0, removedComponentCount: 0, components: [], removeComponents: [] };
    session.setSlot(session.handSlot, item.name === 'air' ? EMPTY : { itemCount: 1, itemId: item.id, ...components });
    return translate('commands.item.entity.set.success.single', session.name, `[${item.displayName}]`);
  },

  kick(args) {
    const session = args.session('player');
    const reason = args.rest.join(' ') || translate('multiplayer.disconnect.kicked');
    disconnect(session.client, reason);
    return translate('commands.kick.success', session.name, reason);
  },

  list(_, { sessions, settings }) {
    const names = [...sessions.values()].map(({ name }) => name);
    return translate('commands.list.players', names.length, settings.maxPlayers, names.join(', '));
  },

  summon(args, game) {
    const { name, displayName } = lookUp(data.entitiesByName, args.word()) ?? fail('commands.summon.failed');
    const mob = { id: newEntityId(), uuid: randomUUID(), type: name, feet: args.feet() };
    game.mobs.add(mob);
    game.tellAll(...appear(mob));
    return translate('commands.summon.success', displayName);
  },

  /** Players never collide here, so a team has nothing but its name and its members. */
  team(args, game) {
    const [verb, team] = [args.oneOf('add', 'remove', 'modify', 'join', 'leave', 'list'), args.word()];
    const shown = `[${team}]`;
    if (verb === 'leave') {
      game.setValue(`member ${team}`, undefined);
      return translate('commands.team.leave.success.single', team);
    }
    if (verb === 'add') {
      if (!game.setValue(`team ${team}`, 'yes')) fail('commands.team.add.duplicate');
      return translate('commands.team.add.success', shown);
    }
    if (!game.value(`team ${team}`)) fail('team.notFound', team);
    const members = game.valuesUnder('member').flatMap(([name, its]) => (its === team ? [name] : []));
    if (verb === 'list') {
      return members.length === 0
        ? translate('commands.team.list.members.empty', shown)
        : translate('commands.team.list.members.success', shown, members.length, members.sort().join(', '));
    }
    if (verb === 'remove') {
      for (const name of members) game.setValue(`member ${name}`, undefined);
      game.setValue(`team ${team}`, undefined);
      return translate('commands.team.remove.success', shown);
    }
    if (verb === 'join') {
      const name = args.word();
      game.setValue(`member ${name}`, team);
      return translate('commands.team.join.success.single', name, shown);
    }
    args.oneOf('collisionRule');
    const rule = translate(`team.collision.${args.oneOf('never')}`);
    return translate('commands.team.option.collisionRule.success', shown, rule);
  },

  tp(args, game) {
    const mobs = args.rest[0]?.startsWith('@e') ? args.mobs() : [];
    const session = mobs.length > 0 ? undefined : args.session('entity');
    const feet = args.feet();
    session?.teleport(feet);
    for (const mob of mobs) {
      game.tellAll(...movement(mob.id, mob.feet, feet, true));
      mob.feet = feet;
    }
    const who = session?.name ?? (mobs.length > 1 ? mobs.length : data.entitiesByName[mobs[0]!.type]!.displayName);
    const key = `commands.teleport.success.location.${mobs.length > 1 ? 'multiple' : 'single'}`;
    return translate(key, who, ...[feet.x, feet.y, feet.z].map((n) => n.toFixed(6)));
  },
};
