# expect: line 4 | 20
id: broken
extends: cn-gb8702
notes: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]
