-- People can have free fields, and a validity to the minute. An earlier release would drop the fields and round the
-- validity up to whole days, so it must refuse this database.

-- The photo of an enrolled person. `digest` comes first, so that it can be read without the image.
CREATE TABLE photos (number INTEGER PRIMARY KEY, digest TEXT NOT NULL, image BLOB NOT NULL) STRICT;
