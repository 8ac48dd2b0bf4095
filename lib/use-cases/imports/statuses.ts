import type { Cell } from './files/table.ts';
import { bare, vocabulary, wordsOf, yesOrNo } from './words.ts';

/** What a file can say of a member. The manual says what each one leads to. */
export const STATUS_MEANINGS = [
  'ACTIVE',
  'TRIAL',
  'PAST_DUE',
  'PAUSED',
  'CANCELLED',
  'EXPIRED',
  'INACTIVE',
  'SUSPENDED',
  'DEBT',
  'PENDING',
  'ARCHIVED',
] as const;
export type StatusMeaning = (typeof STATUS_MEANINGS)[number];

export const STATUS_FIELDS = ['subscriptionStatus', 'status'] as const;

/** The club's own status words. Those given for either field hold for both, since a header rarely tells them apart. */
export type ValueChoices = { [Field in (typeof STATUS_FIELDS)[number]]?: Record<string, StatusMeaning> | undefined };

const known = vocabulary<StatusMeaning | 'PASSIVE' | 'DECEASED'>({
  ACTIVE:
    'current, new, paid, paid up, live, valid, renewed, comped, complimentary, honorary, good standing, in good standing, expiring, expiring soon, pending renewal, pending level change, aktif, etkin, aktiv, bezahlt, actif, à jour, en cours, payé, réglé, acquitté, validé, pagado, pagada, activo, activa, alta, al corriente, vigente',
  PASSIVE: 'passiv, passives, passif, pasivo, pasiva',
  TRIAL:
    'trialing, trialling, in trial, on trial, free trial, deneme, probe, probezeit, essai, à l’essai, prueba, en prueba',
  PAST_DUE:
    'overdue, grace, grace period, late, in arrears, gecikmiş, überfällig, im rückstand, en retard, atrasado, atrasada',
  PAUSED:
    'frozen, freeze, on hold, hold, dondurulmuş, donduruldu, ruhend, pausiert, stillgelegt, en pause, gelé, gelée, pausado, pausada, en pausa, baja temporal, congelado, congelada',
  CANCELLED:
    'canceled, pending cancel, pending cancellation, cancelling, canceling, non renewing, not renewing, notice given, stopped, iptal, iptal edildi, gekündigt, storniert, résilié, résiliée, annulé, annulée, cancelado, cancelada',
  EXPIRED:
    'lapsed, ended, former, ex, left, resigned, terminated, churned, süresi doldu, süresi dolmuş, bitti, ayrıldı, abgelaufen, ausgetreten, beendet, ehemalig, ehemalige, ehemaliges, ausgetretene, past, leavers, anciens, antiguos, bajas, expiré, expirée, échu, échue, ancien, ancienne, radié, radiée, démissionnaire, terminé, vencido, vencida, caducado, caducada, expirado, expirada, baja, de baja',
  INACTIVE:
    'not active, nicht aktiv, non actif, no activo, no activa, disabled, deactivated, pasif, inaktiv, inactif, inactivo, inactiva',
  SUSPENDED:
    'declined, failed, refunded, banned, blocked, wc on hold, gesperrt, ausgeschlossen, suspendu, suspendue, remboursé, suspendido, suspendida',
  DEBT: 'unpaid, borçlu, unbezahlt, impayé, impayée, impagado, moroso, morosa',
  PENDING:
    'pending new, incomplete, incomplete expired, abandoned, prospect, lead, applicant, waiting list, beklemede, ausstehend, beantragt, en attente, pendiente',
  ARCHIVED: 'deleted, arşiv, arşivlendi, archiviert, archivé, archivée, archivado, archivada',
  DECEASED: 'died, dead, vefat, vefat etti, verstorben, décédé, décédée, fallecido, fallecida',
});

/** As in "Former patron" and "wc-active". */
const BESIDE_THE_POINT =
  /^(wc|members?|memberships?|patron|subscription|subscriber|mitglied(er)?|membres?|adherents?|soci[oa]s?)$/;

export interface Status {
  meaning: StatusMeaning;
  /** The word could mean something else. */
  doubtful?: boolean;
  /** Whatever time is left is of no use to them. */
  final?: boolean;
}

export function knownStatus(cell: Cell): Status | undefined {
  const core = () => wordsOf(cell).filter((word) => !BESIDE_THE_POINT.test(word));
  const word = known(cell) ?? known(core().join(' '));
  // A passive member pays dues in most German clubs, and has left in some.
  if (word === 'PASSIVE') return { meaning: 'ACTIVE', doubtful: true };
  return word === 'DECEASED' ? { meaning: 'ARCHIVED', final: true } : word && { meaning: word };
}

export function statusReader(values: ValueChoices): (cell: Cell) => Status | undefined {
  const keyOf = (cell: Cell) => bare(cell) || String(cell);
  const entries = Object.entries({ ...values.status, ...values.subscriptionStatus });
  const chosen = new Map(entries.map(([word, meaning]) => [keyOf(word), { meaning }]));
  const seen = new Map<Cell, Status | undefined>();
  function read(cell: Cell): Status | undefined {
    // A letter or a digit is a code, which could stand for anything.
    const answer = String(cell).length > 1 && yesOrNo(cell);
    return (
      chosen.get(keyOf(cell)) ?? (answer ? { meaning: answer === 'YES' ? 'ACTIVE' : 'INACTIVE' } : knownStatus(cell))
    );
  }
  return (cell) => (seen.has(cell) ? seen : seen.set(cell, read(cell))).get(cell);
}

export const isGoingOn = (meaning: StatusMeaning | null): boolean =>
  meaning === 'ACTIVE' || meaning === 'TRIAL' || meaning === 'PAST_DUE' || meaning === 'PAUSED';
