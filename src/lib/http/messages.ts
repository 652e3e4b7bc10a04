import { HTTPParser } from "http-parser-js";

export interface HttpResponse {
  status: number;
  /** By lower-case name. */
  headers: Partial<Record<string, string>>;
  text: string;
}

export interface OutgoingRequest {
  method: string;
  /** Already escaped. */
  target: string;
  headers: Record<string, string>;
  body?: string;
}

const SKIP_BODY = 2;
const WITHOUT_BODY = [204, 304];

export function formatRequest({ method, target, headers, body }: OutgoingRequest): string {
  let head = `${method} ${target} HTTP/1.1\r\n`;
  for (const [name, value] of Object.entries(headers)) {
    if (/[^ -~]/.test(value)) throw new Error(`the header '${name}' is not one line of ASCII text`);
    head += `${name}: ${value}\r\n`;
  }
  if (body !== undefined || method === "POST" || method === "PUT")
    head += `content-length: ${Buffer.byteLength(body ?? "")}\r\n`;
  return `${head}\r\n${body ?? ""}`;
}

/** Puts one response together from the bytes that arrive. */
export class ResponseReader {
  /** Set once it is whole. */
  response?: HttpResponse;
  keepsAlive = false;
  private readonly parser = new HTTPParser(HTTPParser.RESPONSE);

  constructor(method: string) {
    let status = 0;
    let headers: HttpResponse["headers"] = {};
    const body: Buffer[] = [];
    this.parser[HTTPParser.kOnHeadersComplete] = (head): number | undefined => {
      // A second answer to one request must never pass for the next request's.
      this.keepsAlive = head.shouldKeepAlive && !this.response;
      status = head.statusCode;
      headers = headersOf(head.headers);
      const length = headers["content-length"] ?? "0";
      if (!/^\d+$/.test(length)) throw notHttp();
      // Some gateways announce a body where none is allowed, and may or may not send it.
      const hasFalseBody = WITHOUT_BODY.includes(status) && (length !== "0" || "transfer-encoding" in headers);
      if (hasFalseBody) this.keepsAlive = false;
      return hasFalseBody || method === "CONNECT" ? SKIP_BODY : undefined;
    };
    this.parser[HTTPParser.kOnBody] = (chunk): void => {
      // The parser passes a negative chunk size, and could then go round for ever.
      if (chunk.length === 0) throw notHttp();
      body.push(chunk);
    };
    this.parser[HTTPParser.kOnMessageComplete] = (): void => {
      if (status >= 200) this.response ??= { status, headers, text: Buffer.concat(body).toString() };
    };
  }

  read(bytes: Buffer): void {
    if (typeof this.parser.execute(bytes) !== "number") throw notHttp();
  }

  /** A response that states no length ends with its connection. */
  end(): void {
    this.parser.finish();
  }
}

function headersOf(namesAndValues: string[]): HttpResponse["headers"] {
  const headers: HttpResponse["headers"] = Object.create(null);
  for (let index = 0; index < namesAndValues.length; index += 2) {
    headers[String(namesAndValues[index]).toLowerCase()] ??= namesAndValues[index + 1];
  }
  return headers;
}

function notHttp(): Error {
  return new Error("the answer is not valid HTTP");
}
