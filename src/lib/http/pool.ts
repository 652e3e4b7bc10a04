import type { Channel } from "./channel.js";

/** Keeps the channels to one server for the next requests, and opens another when all are busy. */
export class Pool {
  private readonly idle: (Channel | Promise<Channel | undefined>)[] = [];

  constructor(private readonly open: () => Promise<Channel>) {}

  async take(): Promise<Channel> {
    while (this.idle.length > 0) {
      const channel = await this.idle.pop();
      if (channel?.isFree) return channel;
    }
    return this.open();
  }

  giveBack(channel: Channel): void {
    if (channel.isFree) this.idle.push(channel);
    else channel.close();
  }

  /** Spares a later request the handshakes. If it fails, that request tries for itself: the server may be back. */
  openAhead(): void {
    this.idle.unshift(this.open().catch(() => undefined));
  }
}
