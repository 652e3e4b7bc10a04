import type { Socket } from "node:net";
import { formatRequest, type HttpResponse, type OutgoingRequest, ResponseReader } from "./messages.js";

export interface Progress {
  /** The request has left this process. */
  onWritten?(): void;
  onBytes?(): void;
}

interface Exchange extends Progress {
  reader: ResponseReader;
  resolve(response: HttpResponse): void;
  reject(error: unknown): void;
}

/** HTTP/1.1 over one open socket, a request at a time. */
export class Channel {
  private current?: Exchange;
  private isSpent = false;

  constructor(readonly socket: Socket) {
    socket.on("data", (bytes: Buffer) => this.receive(bytes));
    socket.on("end", () => this.end());
    socket.on("error", (error) => this.close(error));
    socket.on("close", () => this.close());
  }

  /** Whether it can take another request. */
  get isFree(): boolean {
    return !this.isSpent && !this.current;
  }

  send(request: OutgoingRequest, progress: Progress = {}): Promise<HttpResponse> {
    return new Promise((resolve, reject) => {
      this.socket.write(formatRequest(request), progress.onWritten);
      this.current = { ...progress, reader: new ResponseReader(request.method), resolve, reject };
    });
  }

  close(error?: unknown): void {
    this.isSpent = true;
    this.socket.destroy();
    this.current?.reject(error ?? Object.assign(new Error("socket hang up"), { code: "ECONNRESET" }));
    this.current = undefined;
  }

  private receive(bytes: Buffer): void {
    try {
      if (!this.current) throw new Error("the server spoke unasked");
      this.current.onBytes?.();
      this.current.reader.read(bytes);
      this.deliver();
    } catch (error) {
      this.close(error);
    }
  }

  private end(): void {
    this.current?.reader.end();
    this.deliver();
    this.close();
  }

  private deliver(): void {
    const { current } = this;
    if (!current?.reader.response) return;
    // A server that refuses a long body may answer before all of it is written.
    this.isSpent ||= !current.reader.keepsAlive || this.socket.writableLength > 0;
    this.current = undefined;
    current.resolve(current.reader.response);
  }
}
