import { expect, test } from 'vitest';
import { sharedDues } from '../../support/shared-dues.ts';

const dues = sharedDues();

test('a member keeps their own address, date of birth and emergency contact', async () => {
  const { api } = await (await dues.gym()).signUp();
  const details = { dateOfBirth: '1990-02-28', emergencyContact: 'Sample Relative, 555 0100' };
  const { member } = await api.patch('/me', { ...details, address: '1 Sample Street\r\nSampletown' });
  expect(member).toMatchObject({ ...details, address: '1 Sample Street\nSampletown' });
  expect((await api.patch('/me', { address: '' })).member).toMatchObject({ ...details, address: null });
  for (const [field, value] of Object.entries({ dateOfBirth: '2100-01-01', notes: 'Mine' })) {
    const { status, body } = await api.send('PATCH', '/me', { [field]: value });
    expect([status, body.message]).toEqual([400, expect.stringContaining(field)]);
  }
});

test("staff's notes reach no member, not even one who coaches", async () => {
  const gym = await dues.gym();
  const [member, coach] = [await gym.signUp(), await gym.signUp()];
  await gym.owner.post('/staff', { email: coach.email, role: 'COACH' });
  for (const { api, id } of [member, coach]) {
    expect((await gym.owner.patch(`/members/${id}`, { notes: 'Often late' })).notes).toBe('Often late');
    const events = await api.get(`/members/${id}/events`);
    expect(events.data[0]).toMatchObject({ type: 'MEMBER_UPDATED', data: { notesEdited: true } });
    const read = [events, await api.get('/me'), await api.patch('/me', {}), await api.get(`/members/${id}`)];
    expect(JSON.stringify(read)).not.toContain('Often late');
  }
  const { data } = await coach.api.get('/members');
  expect(data.filter(({ notes }) => notes).map(({ id }) => id)).toEqual([member.id]);
});
