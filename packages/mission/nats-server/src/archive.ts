// Takes one file out of an archive whose checksum has been checked.
import { gunzipSync } from 'node:zlib';

const BLOCK = 512;

/** The file called `name`, in whichever folder of a zip or a tar.gz archive it lies. */
export async function extract(archive: Buffer, name: string): Promise<Uint8Array> {
  const wanted = (path: string): boolean => path.split('/').at(-1) === name;
  const isZip = archive.toString('latin1', 0, 2) === 'PK';
  const file = isZip ? await fromZip(archive, wanted) : fromTar(gunzipSync(archive), wanted);
  if (!file?.length) throw new Error(`the archive holds no ${name}`);
  return file;
}

async function fromZip(archive: Buffer, wanted: (path: string) => boolean): Promise<Uint8Array | undefined> {
  const { unzipSync } = await import('fflate');
  return Object.values(unzipSync(archive, { filter: ({ name }) => wanted(name) }))[0];
}

/** A tar archive is a row of headers of one block, each followed by its content. Type `0` is an ordinary file. */
function fromTar(archive: Buffer, wanted: (path: string) => boolean): Uint8Array | undefined {
  for (let at = 0; at < archive.length;) {
    const field = (start: number, length: number): string =>
      archive.toString('latin1', at + start, at + start + length).split('\0')[0]!;
    const size = parseInt(field(124, 12), 8);
    if (field(156, 1) === '0' && wanted(field(0, 100))) return archive.subarray(at + BLOCK, at + BLOCK + size);
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return undefined;
}
