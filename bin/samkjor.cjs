#!/usr/bin/env node
// Valhalla works on Node's thread pool, which has four threads unless it is told otherwise before its first use.
// Loading an ES module is such a use, so this file is not one.
process.env.UV_THREADPOOL_SIZE ||= String(require('node:os').availableParallelism() + 2);
// Without it, graphql checks every type in every request for a second copy of itself.
process.env.NODE_ENV ||= 'production';
import('../dist/samkjor.js');
