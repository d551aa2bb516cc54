// Prints rolling hills as a height map: node benchmarks/scripts/viewer/terrain.mjs SIDE > hills.txt
const side = Number(process.argv[2] ?? 64);
const height = (x, y) => Math.round(5.2 + 3 * Math.sin(x / 4) * Math.cos(y / 5) + 2 * Math.sin((x + y) / 7));
for (let y = 0; y < side; y++) console.log(Array.from({ length: side }, (_, x) => height(x, y)).join(' '));
