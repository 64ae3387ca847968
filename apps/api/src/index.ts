export * from './api.ts';
export * from './http/listen.ts';
export * from './limits.ts';
export * from './schema/schema.ts';
export { DEMO_MAIL_PATH } from './http/demo-mail.ts';
export { STARTING } from './http/health.ts';
