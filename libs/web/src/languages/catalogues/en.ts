// The source of the texts that the web apps share, in ICU message format. Each other language must have all of these keys.
export default {
  name: 'English',
  locale: 'en-GB',
  alsoFor: [],
  texts: {
    'common.close': 'Close',
    'common.loading': 'Loading …',
    'common.tryAgain': 'Try again',
    'common.unreachable': 'The service cannot be reached.',
    'map.holdKey': 'Hold {key} and scroll to zoom the map.',
    'map.noWebGl': 'This browser cannot draw the map, which needs WebGL.',
    'map.notLoaded': 'The map could not be loaded.',
    'map.twoFingers': 'Use two fingers to move the map.',
    'map.zoomIn': 'Zoom in',
    'map.zoomOut': 'Zoom out',
  },
} as const;
