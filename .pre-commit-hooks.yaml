- id: petrilint
  name: petrilint
  description: Refuse a change that makes a Petri net or a biological network worse
  # pre-commit cannot build C, so this runs the petrilint that is on the PATH.
  language: system
  entry: petrilint check --pre-commit
  # File names follow the arguments, and may start with a dash. Keep `--` last in arguments of your own.
  args: [--]
  # Models are told by content, and a commit that only deletes can break an expectation.
  always_run: true
  require_serial: true
