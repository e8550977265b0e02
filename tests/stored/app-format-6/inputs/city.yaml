id: city
title: A made-up city
extends: cn-gb8702
