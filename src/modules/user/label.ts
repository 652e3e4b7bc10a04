import { createHmac } from "node:crypto";

/** Stored on servers: a change of format needs a new version, and must still recognise this one. */
export function passwordLabel(key: string, userId: string, secret: string): string {
  return `realmkit:v1:${createHmac("sha256", key).update(`${userId}\0${secret}`).digest("hex")}`;
}
