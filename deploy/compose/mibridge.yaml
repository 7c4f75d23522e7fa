gnmi: {listen: ":9339", insecure: true}
admin: {listen: ":9340"}
state-dir: /var/lib/mibridge
credentials:
  simulated: {version: v2c, community: public}
defaults: {credentials: simulated}
targets:
  router-1: {address: "routers:16100"}
  router-2: {address: "routers:16101"}
