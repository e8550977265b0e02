# Where the shipped rule sets apply, so that the app can suggest one from the positions in the files.
# Each key starts the ids of its rule sets. A box is west, south, east and north, in degrees, as the
# EPSG dataset gives the area of use. A box is no border: it also holds parts of the neighbours.
regions:
  au: {suggested: [au-arpansa], boxes: [[112.85, -43.7, 153.69, -9.86]]}
  be: {suggested: [be-brussels, be-flanders, be-wallonia], boxes: [[2.5, 49.5, 6.4, 51.51]]}
  br: {suggested: [br], boxes: [[-74.01, -33.78, -34.74, 5.28]]}
  ca: {suggested: [ca-sc6], boxes: [[-141.01, 41.67, -52.54, 83.17]]}
  ch: {suggested: [ch-nisv], boxes: [[5.96, 45.82, 10.49, 47.81]]}
  cl:
    suggested: [cl]
    boxes: [[-75.22, -45.0, -67.0, -17.5], [-78.0, -59.36, -71.99, -18.35], [-74.83, -55.96, -66.33, -51.99], [-109.51, -27.25, -109.16, -27.01]]
  cn:
    suggested: [cn-gb8702]
    for_readings_alone: [cn-gb8702-monitoring]
    boxes: [[73.62, 18.11, 134.77, 53.56]]
  de: {suggested: [de-bemfv], boxes: [[5.86, 47.27, 15.04, 55.09]]}
  fr: {suggested: [fr-2002-775], boxes: [[-4.87, 41.31, 9.63, 51.14]]}
  gr: {suggested: [gr], boxes: [[19.57, 34.88, 28.3, 41.75]]}
  il: {suggested: [il], boxes: [[32.99, 29.45, 35.69, 33.53]]}
  in: {suggested: [in-dot-2025], boxes: [[65.6, 3.87, 97.42, 35.51]]}
  it: {suggested: [it-dpcm], boxes: [[5.93, 34.76, 18.99, 47.1]]}
  jp:
    suggested: [jp]
    boxes: [[128.31, 30.18, 145.87, 45.54], [126.63, 26.02, 128.4, 26.91], [122.83, 23.98, 125.51, 24.94]]
  lu: {suggested: [lu], boxes: [[5.73, 49.44, 6.53, 50.19]]}
  ru: {suggested: [ru-sanpin], boxes: [[19.58, 41.19, -168.97, 81.91]]}
  tr: {suggested: [tr-btk], boxes: [[25.62, 35.81, 44.83, 42.15]]}
  us:
    suggested: [us-fcc]
    boxes: [[-124.79, 24.41, -66.91, 49.38], [172.42, 51.3, -129.99, 71.4], [-160.3, 18.87, -154.74, 22.29]]
# These international guidelines are suggested where no box holds the positions.
elsewhere: [icnirp-2020, icnirp-1998]
