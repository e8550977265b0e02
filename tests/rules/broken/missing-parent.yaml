# expect: line 3: extends | Did you mean cn-gb8702?
id: broken
extends: cn-gb8720
