-- At a head office, the site that an entry was gathered from.
ALTER TABLE journal ADD COLUMN site TEXT;
CREATE INDEX journal_by_site ON journal (site) WHERE site IS NOT NULL;
CREATE INDEX journal_by_site_and_kind ON journal (site, kind) WHERE site IS NOT NULL;
