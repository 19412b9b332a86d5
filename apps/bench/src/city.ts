export type City = {
  id: number;
  name: string;
  country: string;
  kind: string;
  admin: string;
  population: number;
  lon: number;
  lat: number;
};

/** How many cities the data set has. */
export const ALL_CITIES = 135_233;

/** In a page: this many cities, as new objects that nothing else holds. */
export async function fetchCities(rows: number): Promise<City[]> {
  const response = await fetch(`/cities/${rows}`);
  return response.json();
}
