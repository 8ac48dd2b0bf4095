import { fullName, type NewProfile } from '../../model/member.ts';
import { likenessesOf } from '../../rules/members/search.ts';
import type { Context } from '../../store/context.ts';
import { listMembers } from './list-members.ts';

const MOST_EACH_WAY = 10;

/** Members who share a newcomer's name, email, phone or number, the most alike first. */
export async function findDuplicates(context: Context, profile: NewProfile) {
  const searches = [fullName(profile), profile.email, profile.phone?.replace(/\D/g, ''), profile.externalId];
  const pages = await Promise.all(
    searches.flatMap((search) => (search ? [listMembers(context, { search }, { limit: MOST_EACH_WAY })] : [])),
  );
  const found = new Map(pages.flatMap(({ data }) => data).map(({ account: { member } }) => [member.id, member]));
  return [...found.values()]
    .map((member) => ({ member, likenesses: likenessesOf(profile, member) }))
    .filter(({ likenesses }) => likenesses.length > 0)
    .toSorted((a, b) => b.likenesses.length - a.likenesses.length);
}
