/** Real clients behind `cancel`. Each gives one part of the winner's answer, so that the rest can be collected. */
import { GetObjectCommand, S3Client } from '@aws-sdk/client-s3';
import ky from 'ky';
import OpenAI from 'openai';
import createClient from 'openapi-fetch';
import { fanOut } from './fan-out.js';

const failover = { quorum: 1, concurrency: 1, result: 'primary' };

/** openai's client holds neither the signal that it was given nor this result. */
export function chatGateway(origins, options = failover) {
  const models = origins.map((baseURL) => {
    const { completions } = new OpenAI({ baseURL, apiKey: 'made-up', maxRetries: 0 }).chat;
    return async (content, signal) => {
      const body = { model: 'made-up', messages: [{ role: 'user', content }], stream: true };
      const rest = (await completions.create(body, { signal }))[Symbol.asyncIterator]();
      return { first: await rest.next(), rest };
    };
  });
  return fanOut(models, { ...options, cancel: { arg: 1 } });
}

export function download(origins, abortSignal, options = failover) {
  const credentials = { accessKeyId: 'made-up', secretAccessKey: 'made-up' };
  const buckets = origins.map((endpoint) => {
    const client = new S3Client({
      endpoint,
      credentials,
      region: 'made-up',
      forcePathStyle: true,
      maxAttempts: 1,
    });
    return (command, settings) => client.send(command, settings);
  });
  const send = fanOut(buckets, { ...options, cancel: { arg: 1, property: 'abortSignal' } });
  return send(new GetObjectCommand({ Bucket: 'files', Key: 'report' }), { abortSignal });
}

/** ky and openapi-fetch call this with a `Request` that holds the caller's signal. */
function fetchOver(origins) {
  const servers = origins.map((origin) => (request, init) => fetch(new Request(origin, request), init));
  return fanOut(servers, { ...failover, cancel: { arg: 1, property: 'signal' } });
}

export const clients = {
  async openai(origins, signal) {
    const { rest } = await chatGateway(origins)('Hello', signal);
    return rest;
  },
  async S3(origins, signal) {
    const { Body } = await download(origins, signal);
    // The caller has this stream, so it is the caller who listens.
    return Body.on('error', () => {});
  },
  async ky(origins, signal) {
    const { body } = await ky.delete(origins[0], { fetch: fetchOver(origins), signal, retry: 0 });
    return body.getReader();
  },
  async 'openapi-fetch'(origins, signal) {
    const client = createClient({ baseUrl: origins[0], fetch: fetchOver(origins) });
    const { data } = await client.DELETE('/', { signal, parseAs: 'stream' });
    return data.getReader();
  },
};
