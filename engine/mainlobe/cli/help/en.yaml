# The headings of the command line's help. Its English texts stand beside the options.
labels:
  usage: "Usage: "
  any-options: "[OPTIONS]"
  any-command: COMMAND
  examples: "Examples:"
  arguments: "Arguments:"
  everyday: "Everyday options:"
  more-inputs: "Further inputs:"
  reading: "If a table is not read as you mean it:"
  planning: "Plans, remedies and zones:"
  papers: "Papers to send on:"
  rare: "Less often needed:"
  options: "Options:"
  commands: "Commands:"
  default: " Default: {value}."
values: {}
texts: {}
