import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "../setup/commands.js";
import { freePort } from "../setup/ports.js";
import { startService } from "../setup/service.js";

/** A load balancer that gives each request to the next of `ports`. Gives its URL. */
export async function startNginx(folder: string, ports: number[]): Promise<string> {
  const nginx = findProgram("nginx") ?? findProgram("nginx", ["/usr/sbin"]);
  if (!nginx) throw new Error("The cluster needs nginx. On Debian, install nginx.");
  const address = `127.0.0.1:${await freePort()}`;
  const temporaryPaths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  const settings = `
    daemon off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${temporaryPaths.join(" ")}
      # Keycloak's own limits are above nginx's defaults.
      client_max_body_size 10m;
      large_client_header_buffers 4 64k;
      proxy_buffer_size 16k;
      proxy_buffers 8 16k;
      upstream nodes { ${ports.map((port) => `server 127.0.0.1:${port} fail_timeout=1s;`).join(" ")} }
      server {
        listen ${address};
        location / {
          proxy_pass http://nodes;
          proxy_http_version 1.1;
          proxy_set_header Host $http_host;
          proxy_set_header X-Forwarded-For $remote_addr;
        }
        location = /balancer-is-ready { return 204; }
      }
    }`;
  writeFileSync(join(folder, "nginx.conf"), settings);
  const url = `http://${address}`;
  await startService(nginx, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
    isReady: () => fetch(`${url}/balancer-is-ready`).then(Boolean, () => false),
  });
  return url;
}
