import type { Client } from './client.js';
import { FIXTURES } from './fixtures.js';
import { connectOgcApi } from './ogc-api.js';
import type { Server } from './server.js';
import { connectWcs } from './wcs.js';

/** The user is told of each origin that was declined. */
export function declinedBy({ address }: Client): string[] {
  return [...address.declined]
    .sort()
    .map(
      (origin) =>
        `The server points to another origin, ${origin}. The check declined to go there, and sent it nothing; give that URL if it is the server's own.`,
    );
}

/**
 * Finds out which protocol a server speaks, what it claims, and how it describes the fixtures.
 *
 * @throws `Error` if it is down, is no coverage server, or has nothing to check.
 */
export async function connect(client: Client): Promise<Server> {
  const { address } = client;
  const protocols = [
    { name: 'OGC API landing page', connect: connectOgcApi },
    { name: 'WCS 2.0 endpoint', connect: connectWcs },
  ];
  const refuse = (cause: string) =>
    new Error(address.hide([`The server at ${address.show()} ${cause}`, ...declinedBy(client)].join(' ')));
  const said: string[] = [];
  for (const protocol of /wcs/i.test(address.url) ? protocols.reverse() : protocols) {
    const server = await protocol.connect(client).catch((error: Error) => error.message);
    if (client.fatal) throw client.fatal;
    if (typeof server === 'string') {
      said.push(`As ${protocol.name}, it gives ${server.replace(/^It/, 'no reply. It').replace(/\.$/, '')}.`);
      continue;
    }
    if (server.published.length === 0)
      throw refuse(
        `speaks ${server.protocol}, and lists none of the fixtures. Run "geocoverage fixtures DIR", and publish each file under its name: ${FIXTURES.map(({ name }) => name).join(', ')}.`,
      );
    if (server.published.every(({ formats }) => formats.length === 0))
      throw refuse(`speaks ${server.protocol}, and offers the fixtures neither as GeoTIFF nor as CoverageJSON.`);
    return server;
  }
  throw refuse(`is no coverage server that the check can speak to. ${said.join(' ')}`);
}
