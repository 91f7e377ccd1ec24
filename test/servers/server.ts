// A small coverage server that is right. A style chooses among legal ways of answering, and its hooks plant a fault.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { READERS } from '../../cli/checking/readers.js';
import { Address } from '../../conformance/service/address.js';
import { checkServer } from '../../conformance/service/run.js';
import { ogcApi, wcs } from './protocols.js';
import { asCoverageJson, asGeoTiff, extract, RASTERS, Refusal } from './rasters.js';

function multipart(tiff, { base64 }) {
  const head = `Content-Type: image/tiff\r\nContent-Transfer-Encoding: ${base64 ? 'base64' : 'binary'}\r\n\r\n`;
  const parts = [
    `--edge\r\nContent-Type: application/gml+xml\r\n\r\n<gml/>\r\n--edge\r\n${head}`,
    base64 ? tiff.toString('base64').replace(/.{76}/g, '$&\r\n') : tiff,
    '\r\n--edge--\r\n',
  ];
  return { type: 'multipart/related; boundary="edge"', body: Buffer.concat(parts.map((part) => Buffer.from(part))) };
}

function replyTo(request, style, base) {
  const { only = [...RASTERS.keys()], prefix = '', described = (raster) => raster } = style;
  const rasters = new Map(only.map((name) => [prefix + name, RASTERS.get(name)]));
  const url = new URL(style.url?.(decodeURIComponent(request.url)) ?? request.url, base);
  const context = { rasters, described, style, base: style.base ?? base, accept: request.headers.accept };
  const parsed = (style.api ? ogcApi : wcs)(url, context);
  if (parsed.body) return parsed;
  const asked = { ...parsed, ...style.asked?.(parsed) };
  const right = extract(asked.source, asked, style);
  const raster = { ...right, ...style.raster?.(right, asked) };
  if (asked.format === 'json')
    return { type: 'application/prs.coverage+json', body: JSON.stringify(asCoverageJson(raster, style)) };
  const tiff = asGeoTiff(raster, style);
  return asked.format === 'multipart' ? multipart(tiff, style) : { type: 'image/tiff', body: tiff };
}

function refusalOf(error, { api }) {
  const status = error instanceof Refusal ? error.status : 500;
  return api
    ? { status, type: 'application/json', body: JSON.stringify({ description: error.message }) }
    : { status, type: 'text/xml', body: `<ows:ExceptionReport>${error.message}</ows:ExceptionReport>` };
}

/** Runs some work while a server listens on loopback. `style.before` may answer a request itself, and give true. */
export async function withServer(style, work) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(request);
    if (await style.before?.(request, response, server)) return;
    let reply: { status?: number; type: string; body: string | Buffer };
    try {
      reply = replyTo(request, style, `http://${request.headers.host}`);
    } catch (error) {
      reply = refusalOf(error, style);
    }
    const { status = 200, type, body } = { ...reply, ...style.reply?.(reply, request) };
    response.writeHead(status, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await work(`http://127.0.0.1:${server.address().port}`, requests);
  } finally {
    server.close().closeAllConnections();
  }
}

export const checkUrl = (url, options = {}, headers = []) =>
  checkServer(new Address(url, headers), READERS, { seed: 1, ...options });

export const checkStyle = (style, options = {}) => withServer(style, (url) => checkUrl(url, options));

/** `SEEDS=20` tries the seeds 1 to 20. */
export const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, i) => i + 1);
