export interface Profile {
  nickname: string;
  tags?: string[];
}

export function parseProfile(text: string): Profile {
  return JSON.parse(text) as Profile;
}
