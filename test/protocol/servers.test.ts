import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CommandProcess } from '../../cli/checking/command-process.js';
import { command, hasJava, hasPython, hasR, scratch } from '../setting.js';
import { expectSchemaHolds, tapped } from './schema.js';

const path = scratch();
const folder = (name) => {
  mkdirSync(path(name));
  return path(name);
};

function java() {
  const sources = ['conformance/adapters/Protocol.java', 'test/protocol/Echo.java'];
  execFileSync('javac', [
    '-J-XX:TieredStopAtLevel=1',
    '-Xlint:all,-auxiliaryclass',
    '-Werror',
    '-d',
    path('classes'),
    ...sources,
  ]);
  return `java -cp "${path('classes')}" Echo`;
}

const LANGUAGES = [
  {
    ending: 'mjs',
    present: true,
    echo: () => 'node docs/examples/serve.mjs test/protocol/echo.mjs',
    program: 'node docs/examples/serve.mjs',
  },
  {
    ending: 'py',
    present: hasPython(),
    echo: () => 'PYTHONPATH=conformance/adapters python3 -B test/protocol/echo.py',
    program: 'python3',
  },
  { ending: 'java', present: hasJava(), echo: java, program: 'java -XX:TieredStopAtLevel=1' },
  { ending: 'R', present: hasR(), echo: () => 'Rscript test/protocol/echo.R', program: 'Rscript' },
];

for (const { ending, present, echo, program } of LANGUAGES) {
  describe.runIf(present)(`the server in .${ending}`, () => {
    let server: CommandProcess;
    let functions: Record<string, CallableFunction>;
    beforeAll(async () => {
      server = new CommandProcess(tapped(echo(), folder(ending)), { ...process.env, LC_ALL: 'C', TZ: 'Asia/Tokyo' });
      ({ functions } = await server.connect());
    });
    afterAll(() => server.stop());

    it.each([
      [[0.1, -0, 5e-324, 1.7976931348623157e308, 2 ** 53, 4294967295, 1 / 3]],
      [[NaN, Infinity, -Infinity, 1]],
      [['', 'a "b" \\ \n\t\u0001', 'é°🌍\u2028', 'NA', 'NaN', '{"id":1}']],
      [[new Date('2020-02-29T23:59:59.999Z'), new Date('1969-12-31T00:00:00.001Z')]],
      [[true, false]],
      [[1, null, 'a', true]],
      [[[1, 2], [3, 4], []]],
      [[[7], [8]]],
      [{ 'a b': { c: [] }, é: null, d: {}, '': 1 }],
    ])('gives back %j', async (value) => expect(await functions.echo(value)).toEqual(value));

    it('takes a file as bytes', async () => {
      expect(await functions.sizeOfGeoTiff(new Uint8Array(1000).fill(255))).toBe(1000);
    });

    it('keeps an object until the release, and the functions after it', async () => {
      const box = await functions.box('kept');
      expect([await box.content, await box.open(), await functions.unbox(box)]).toEqual(['kept', 'kept', 'kept']);
      server.release();
      await expect(box.open()).rejects.toThrow();
      expect(await functions.echo(1)).toBe(1);
    });

    it('keeps what the library prints out of the replies', async () => {
      expect(await functions.shout('{"id":0,"printed":"on purpose"}')).toBe(1);
    });

    it('declines in the words of the adapter', async () => {
      await expect(functions.decline('Not "this".')).rejects.toMatchObject({
        name: 'NotImplementedError',
        message: 'Not "this".',
      });
    });

    if (ending === 'java') {
      it('converts an argument to its type, and declines one that would change', async () => {
        expect(await functions.typed({ at: [1, 2], other: 0 })).toEqual({ at: [1, 2] });
        await expect(functions.typed({ at: [1.5] })).rejects.toMatchObject({ name: 'NotImplementedError' });
      });

      it('names an exception as the adapter names its superclass', async () => {
        await expect(functions.parse('x')).rejects.toMatchObject({ name: 'FormatError' });
      });
    }

    it('has kept to the schema, as has the suite', () => {
      expect(expectSchemaHolds(path(ending))).toEqual(['call', 'get', 'hello', 'release']);
    });
  });

  it.runIf(present).each([
    ['raster', ['coverage/crs', 'grid-evaluate/bands', 'grid-evaluate/outside-error', 'grid-evaluate/extreme-values']],
    ['resampler', ['processing/identity', 'processing/nearest', 'processing/beyond-the-source']],
  ])(`the %s template in .${ending} passes as it is, and keeps to the schema`, (kind, ids) => {
    const [file, lines] = [path(`${kind}.${ending}`), folder(`${kind}-${ending}`)];
    expect(command('init', file, '--kind', kind).status).toBe(0);
    const choice = [...ids.flatMap((id) => ['--requirement', id]), '--seed', 1, '--runs', 10, '--format', 'json'];
    const { requirements } = JSON.parse(
      command('check', '--command', tapped(`${program} "${file}"`, lines), ...choice).stdout,
    );
    expect(requirements.map(({ status }) => status)).toEqual(ids.map(() => 'passed'));
    expect(expectSchemaHolds(lines)).toContain('call');
  });
}

it('says which kinds a language has', () => {
  expect(command('init', path('Other.java'), '--kind', 'triangulation')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('raster or resampler'),
  });
});
