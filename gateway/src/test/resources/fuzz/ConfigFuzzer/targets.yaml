gnmi: {listen: 127.0.0.1:0, insecure: true, min-sample-interval: 1.5s}
traps: {listen: "[::1]:162", relays: ["::1"], engine-id: 0x8000000001}
credentials:
  a: &a {version: v2c, community: "${A:-b}"}
  b: {<<: *a, write-community: w}
  c: {version: 3, user: u, auth: {protocol: SHA, password: "12345678"}}
defaults: {credentials: a, charset: GBK, module-roots: {M: 1.3.6}}
targets: {r: "udp:r:1", s: {address: "fe80::1%1", listen: ":1", retries: 2}}
limits: {get-bytes: 1KiB}
