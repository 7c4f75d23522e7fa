# Two routes; one of them is heard from both peers.
BGP4-MIB:
  bgpPathAttrEntry:
    198.51.100.0 10.0.1.2: {bgpPathAttrASPath: 0xfde9, bgpPathAttrNextHop: 10.0.1.2, bgpPathAttrInterASMetric: 10}
    198.51.100.0 10.0.2.2: {bgpPathAttrASPath: 0xfdeafde9, bgpPathAttrNextHop: 10.0.2.2, bgpPathAttrInterASMetric: -1}
    203.0.113.0 10.0.2.2: {bgpPathAttrASPath: 0xfdea, bgpPathAttrNextHop: 10.0.2.2, bgpPathAttrInterASMetric: -1}
  bgp4PathAttrEntry:
    every: {bgp4PathAttrMultiExitDisc: -1, bgp4PathAttrLocalPref: -1, bgp4PathAttrCalcLocalPref: 100, bgp4PathAttrBest: true}
    198.51.100.0 24 10.0.1.2: {bgp4PathAttrASPathSegment: 0x0201fde9, bgp4PathAttrNextHop: 10.0.1.2, bgp4PathAttrMultiExitDisc: 10}
    198.51.100.0 24 10.0.2.2: {bgp4PathAttrASPathSegment: 0x0202fdeafde9, bgp4PathAttrNextHop: 10.0.2.2, bgp4PathAttrBest: false}
    203.0.113.0 24 10.0.2.2: {bgp4PathAttrASPathSegment: 0x0201fdea, bgp4PathAttrNextHop: 10.0.2.2}
