gnmi: {listen: ":0", insecure: true}
credentials: {}
targets: {}
access:
  users:
    u: {password-hash: pbkdf2-sha256.1000.AAAAAAAAAAAAAAAAAAAAAA.AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA, roles: r}
  roles: {r: [{allow: write, targets: "a*", paths: ["mib:/a/b[k=v]"]}]}
