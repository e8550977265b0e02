# expect: line 3: extends | cycle.yaml -> cycle.yaml
id: broken
extends: cycle.yaml
