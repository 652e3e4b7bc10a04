/** What a flow is run for. That decides what its steps find: a browser, a token request, a user who is already known. */
export type Purpose =
  | "browser"
  | "direct_grant"
  | "docker"
  | "registration"
  | "reset_credentials"
  | "first_login"
  | "post_login"
  | "client";

/** Whether there is a browser to show pages in. */
export function showsPages(purpose: Purpose): boolean {
  return !["direct_grant", "docker", "client"].includes(purpose);
}
