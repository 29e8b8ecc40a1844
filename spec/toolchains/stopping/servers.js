/** How the servers answer. */
export const hangs = () => {};

export const token = 'data: {"choices":[{"delta":{"content":"word"}}]}\n\n';

/** With a checksum, the S3 client gives a stream of its own, which emits an error even if nobody listens. */
export const stalls = (response) =>
  response
    .writeHead(200, {
      'Content-Type': 'text/event-stream',
      'x-amz-checksum-crc32': 'AAAAAA==',
      ETag: '"same"',
    })
    .write(token);
