"""Services that know nothing of radio: messages, YAML, temporary files and safe writing."""
