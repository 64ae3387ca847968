import { graphql } from '@samkjor/web';

export const SAVE_SETTINGS = graphql(`
  mutation ($input: SettingsInput!) {
    updateSettings(input: $input) {
      cutOff
    }
  }
`);
