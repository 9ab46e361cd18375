version: 1
command: [python3, agent.py] # add --linear to allow fractions
