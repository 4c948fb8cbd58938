// filing.hcl in DuckDB. Run in the folder of claims.csv, it prints keys and losses as ratespec does.
import { DuckDBInstance } from '@duckdb/node-api';

const query = `
  WITH factors(fiscal, buildings, contents) AS (
    VALUES (2015, 1.162::DOUBLE, 1.076::DOUBLE), (2016, 1.138, 1.072), (2017, 1.110, 1.058), (2018, 1.070, 1.040), (2019, 1.030, 1.020)
  ), records AS (
    SELECT occurrence, fiscal, territory, coverage, cause,
           greatest(0, CASE coverage WHEN 'contents' THEN contents ELSE buildings END * (amount + deductible) - 500) AS restated
    FROM read_csv('claims.csv') JOIN factors ON fiscal = year(accident_date) + CASE WHEN month(accident_date) >= 10 THEN 1 ELSE 0 END
  ), events AS (
    SELECT occurrence, sum(restated) AS event FROM records GROUP BY occurrence
  )
  SELECT fiscal, territory, coverage,
         sum(CASE WHEN cause <> 'fire' OR event <= 0 THEN restated
                  WHEN event <= 50000 THEN restated * 1.431
                  ELSE restated * (250000 - 200000e0 * 200000 / (event + 150000)) / event * 1.431 END
             * CASE cause WHEN 'burglary' THEN 1.210 WHEN 'fire' THEN 1.095 ELSE 1.115 END)
  FROM records JOIN events USING (occurrence)
  GROUP BY fiscal, territory, coverage`;

const connection = await (await DuckDBInstance.create()).connect();
const result = await connection.runAndReadAll(query);
console.log('keys,value');
for (const [year, territory, coverage, losses] of result.getRows()) {
  console.log(`year=${year};territory=${territory};coverage=${coverage},${losses}`);
}
