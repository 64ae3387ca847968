// `npm run schema`: rewrites schema.graphql from the code.
import { writeFileSync } from 'node:fs';
import { schemaText } from '@samkjor/api';

writeFileSync('schema.graphql', schemaText());
