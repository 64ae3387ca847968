/** A Monday. Unless a test sets it, the clock stands at noon a week before. */
export const DATE = '2027-01-11';

export const A_WEEK_BEFORE = '2027-01-04T11:00:00Z';

/** A point on a meridian. Without a sketch, 10 km of it is 13 km of road, and takes 936 s by car. */
export const km = (north, label = undefined) => ({ lat: 50 + north / 111.194927, lon: 10, label });
