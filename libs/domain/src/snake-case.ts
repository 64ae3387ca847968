/** `pickupMeetingPointId` as a column is named: `pickup_meeting_point_id`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z0-9])(?=[A-Z])/g, '_').toLowerCase();
}
