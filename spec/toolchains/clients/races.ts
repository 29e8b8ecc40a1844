/** A race over each real client, written as a user would: with the client's own types, and no cast. */
import { GetObjectCommand, S3Client, type GetObjectCommandOutput } from '@aws-sdk/client-s3';
import axios, { type AxiosInstance, type AxiosRequestConfig, type AxiosResponse } from 'axios';
import { forAll, forwarded } from 'forall-decorators';
import { Readable } from 'node:stream';
import OpenAI from 'openai';
import type { Stream } from 'openai/streaming';
import { Pool, type Dispatcher } from 'undici';

const race = { async: true, quorum: 1, result: 'primary' } as const;

class Fetches {
  constructor(readonly clients: { origin: string; fetch: typeof fetch }[]) {}

  @forAll('clients', {
    ...race,
    args: ([path, init], { origin }) => [origin + path, init],
    cancel: { arg: 1, property: 'signal' },
  })
  fetch(path: string, init?: RequestInit): Promise<Response> {
    return forwarded(path, init);
  }
}

class Axioses {
  constructor(readonly clients: AxiosInstance[]) {}

  @forAll('clients', { ...race, cancel: { arg: 1, property: 'signal' } })
  get<T>(url: string, config?: AxiosRequestConfig): Promise<AxiosResponse<T>> {
    return forwarded(url, config);
  }
}

class Pools {
  constructor(readonly clients: Pool[]) {}

  @forAll('clients', { ...race, cancel: { arg: 0, property: 'signal' } })
  request(options: Dispatcher.RequestOptions): Promise<Dispatcher.ResponseData> {
    return forwarded(options);
  }
}

export class Buckets {
  readonly clients: S3Client[];

  constructor(endpoints: string[]) {
    const credentials = { accessKeyId: 'made-up', secretAccessKey: 'made-up' };
    const settings = { credentials, region: 'made-up', forcePathStyle: true, maxAttempts: 1 };
    this.clients = endpoints.map((endpoint) => new S3Client({ ...settings, endpoint }));
  }

  @forAll('clients', { ...race, cancel: { arg: 1, property: 'abortSignal' } })
  send(command: GetObjectCommand, options?: { abortSignal?: AbortSignal }): Promise<GetObjectCommandOutput> {
    return forwarded(command, options);
  }

  @forAll('clients', {
    to: 'send',
    async: true,
    result: 'all',
    errors: 'fail-fast',
    cancel: { arg: 1, property: 'abortSignal' },
  })
  sendToAll(command: GetObjectCommand): Promise<GetObjectCommandOutput[]> {
    return forwarded(command);
  }
}

class Models {
  constructor(readonly clients: OpenAI.Chat.Completions[]) {}

  @forAll('clients', { ...race, cancel: { arg: 1, property: 'signal' } })
  create(
    body: OpenAI.ChatCompletionCreateParamsStreaming,
    options?: OpenAI.RequestOptions,
  ): Promise<Stream<OpenAI.ChatCompletionChunk>> {
    return forwarded(body, options);
  }
}

export const getObject = (): GetObjectCommand => new GetObjectCommand({ Bucket: 'files', Key: 'report' });

/** Each gives the winner's stream and nothing else, so that all the rest can be collected. */
export const races: Record<string, (origins: string[], signal: AbortSignal) => Promise<unknown>> = {
  async fetch(origins, signal) {
    const fetches = new Fetches(origins.map((origin) => ({ origin, fetch })));
    return (await fetches.fetch('/', { signal })).body?.getReader();
  },
  async axios(origins, signal) {
    const clients = origins.map((baseURL) => axios.create({ baseURL, proxy: false }));
    return (await new Axioses(clients).get<Readable>('/', { responseType: 'stream', signal })).data;
  },
  async undici(origins, signal) {
    const pools = new Pools(origins.map((origin) => new Pool(origin)));
    return (await pools.request({ path: '/', method: 'GET', signal })).body;
  },
  async S3(origins, abortSignal) {
    return (await new Buckets(origins).send(getObject(), { abortSignal })).Body;
  },
  openai(origins, signal) {
    const clients = origins.map((baseURL) => new OpenAI({ baseURL, apiKey: 'made-up' }).chat.completions);
    return new Models(clients).create({ model: 'made-up', messages: [], stream: true }, { signal });
  },
};
