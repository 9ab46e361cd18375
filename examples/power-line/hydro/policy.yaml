version: 1
allow: [primal]
