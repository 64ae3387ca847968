import { type Fault, FAULT_TEXTS, inEnglish } from '@samkjor/domain';
import { builder } from './builder.ts';

const FaultCodeType = builder.enumType('FaultCode', {
  description:
    "What a fault is. Each value's description is its English text in ICU message format, which names its values.",
  values: Object.fromEntries(Object.entries(FAULT_TEXTS).map(([code, text]) => [code, { description: text }])),
});

export const FaultType = builder
  .objectRef<Fault>('Fault')
  .implement({
    description:
      'Something wrong, in a form that a client can put into its own language. Errors have it as `extensions.fault`.',
    fields: (t) => ({
      code: t.expose('code', { type: FaultCodeType, description: 'Later releases add more.' }),
      values: t.expose('values', {
        type: 'JSON',
        description:
          'By name. Each is a text, a number, another fault to be worded first, or a list of faults that get a line each.',
      }),
      message: t.string({ description: 'In English.', resolve: inEnglish }),
    }),
  });
