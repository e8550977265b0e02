# expect: line 4 | tag
id: broken
extends: cn-gb8702
title: !!python/name:os.getpid
