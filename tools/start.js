// `npm start`: installs and builds what is missing, and runs the demo in this very process, so that signals reach it.
import './setup.js';

process.argv.splice(2, 0, 'serve', '--demo');
await import('../dist/samkjor.js');
