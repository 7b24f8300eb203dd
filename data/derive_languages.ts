// Derives languages.csv from Unicode CLDR. To write it again: deno run --allow-write=data data/derive_languages.ts

import territoryInfo from "npm:cldr-core@48.2.0/supplemental/territoryInfo.json" with { type: "json" };
import languageNames from "npm:cldr-localenames-full@48.2.0/main/en/languages.json" with { type: "json" };
import territoryNames from "npm:cldr-localenames-full@48.2.0/main/en/territories.json" with { type: "json" };

interface Territory {
  _population: string;
  languagePopulation?: Record<string, { _populationPercent: string; _officialStatus?: string }>;
}

const HEADER = ["language", "territory", "status", "population", "speakerPercent", "languageCode", "territoryCode"];

/** CLDR's third status, official_regional, holds in only a part of the territory. */
const STATUSES = ["official", "de_facto_official"];

/** A few languages have no English name in CLDR, and go by their code. */
const nameOf = (names: Record<string, string>, code: string): string => names[code] ?? code;

function rowsOf(territoryCode: string, { _population, languagePopulation = {} }: Territory): string[][] {
  const entries = Object.entries(languagePopulation)
    .filter(([, { _officialStatus = "" }]) => STATUSES.includes(_officialStatus))
    .sort(([, a], [, b]) => Number(b._populationPercent) - Number(a._populationPercent));
  const rows = new Map<string, string[]>();
  for (const [tag, { _officialStatus, _populationPercent }] of entries) {
    // sr and sr_Latn are one language in two scripts. Their users overlap, so the larger share stands, not the sum.
    const [code] = tag.split("_");
    if (rows.has(code)) continue;
    const language = nameOf(languageNames.main.en.localeDisplayNames.languages, code);
    const territory = nameOf(territoryNames.main.en.localeDisplayNames.territories, territoryCode);
    rows.set(code, [language, territory, _officialStatus!, _population, _populationPercent, code, territoryCode]);
  }
  return [...rows.values()];
}

const field = (text: string): string => /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/** The text of languages.csv: a line for each territory and each of its official languages. */
export function languagesCsv(): string {
  const territories: Record<string, Territory> = territoryInfo.supplemental.territoryInfo;
  const rows = Object.keys(territories).sort().flatMap((code) => rowsOf(code, territories[code]));
  return [HEADER, ...rows].map((row) => `${row.map(field).join(",")}\n`).join("");
}

if (import.meta.main) await Deno.writeTextFile(new URL("languages.csv", import.meta.url), languagesCsv());
