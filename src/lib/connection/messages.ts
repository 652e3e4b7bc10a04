import type { IncomingHttpHeaders } from "node:http";

export interface HttpRequest {
  method: string;
  url: URL;
  headers?: Record<string, string>;
  body?: string;
  /** A longer timeout for a request that keeps the server busy. It never shortens the user's timeout. */
  patienceSeconds?: number;
}

export interface HttpResponse {
  status: number;
  headers: IncomingHttpHeaders;
  /** The whole body, decompressed. */
  text: string;
}
