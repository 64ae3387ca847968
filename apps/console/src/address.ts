import { useSearchParams } from 'wouter';

export type Address = Record<string, string | undefined>;

/** What a page shows is kept in its address, so that the address can be shared. */
export function useAddress(): [Address, (changes: Address) => void] {
  const [parameters, setParameters] = useSearchParams();
  const change = (changes: Address): void => {
    const merged = { ...Object.fromEntries(new URLSearchParams(location.search)), ...changes };
    setParameters(withoutBlanks(merged), { replace: true });
  };
  return [Object.fromEntries(parameters), change];
}

export function withoutBlanks(address: Address): Record<string, string> {
  return Object.fromEntries(Object.entries(address).filter((entry): entry is [string, string] => Boolean(entry[1])));
}
