noun_floor_name = il nome di un piano
floor_out_of_range = il piano { $floor } non esiste, perché una centralina conta i piani da 0 a 31
no_such_floor = il piano «{ $text }» non esiste
floors_hint_numbers = usa numeri da 0 a 31, per esempio 0,3-5
floors_hint_names = usa un numero da 0 a 31, oppure uno di questi nomi: { $names }
floor_named_twice = il piano { $floor } ha due nomi
floor_name_twice = due piani si chiamano «{ $name }»
not_a_floor_name = «{ $text }» non può essere il nome di un piano
    .hint = scegli un nome diverso da all e none, senza virgola, punto e virgola, barra verticale, = o # iniziale
door_takes_no_floors = il varco { $door } non può essere un ascensore
    .hint = per i piani serve una centralina Soyal della variante 721e, oppure della variante h con decide = "host"
no_door_takes_floors = nessuno di questi varchi può essere un ascensore
    .hint = per i piani serve una centralina Soyal della variante 721e, oppure della variante h con decide = "host"
remote_door_is_no_lift = il varco { $door } non è un ascensore
    .hint = prima impostalo come ascensore nel suo impianto
door_is_no_lift = il varco { $door } non è un ascensore, quindi non ha piani
floors_need_door = i piani potrebbero riferirsi a uno qualsiasi di questi varchi: { $doors }
    .hint = scrivi prima il varco, per esempio VARCO=0,3-5
floors_need_schedule = scegli quando il gruppo può usare questo ascensore, oppure togli i suoi piani
imported_floors_without_lift = la colonna dei piani è ignorata, perché nessun varco è un ascensore

group_with_floors = { $doors }, piani { $floors } al varco { $door }
door_is_lift = { $rule }, ascensore
door_is_lift_with_names = { $rule }, ascensore con i piani { $names }
changed_floors = piani = { $to }

door_and_floor = { $door } (piano { $floor })
floor_of_group = il gruppo { $group } dà il piano { $floor }
floor_is_own = il piano { $floor } è uno dei piani personali
floor_not_given = né la persona né i suoi gruppi hanno il piano { $floor }
floor_not_in_lockdown = il piano { $floor } deriva da { $groups }, che non vale durante un blocco generale
floor_not_now = il piano { $floor } viene dal gruppo { $groups }, che non vale in questo momento o con questa tessera o questo PIN
floors_not_written = finché le sue tabelle non vengono scritte, la centralina mantiene altri piani
remark_floors = l’ascensore consente i piani { $floors }
remark_no_floors = l’ascensore non consente alcun piano

table_floor_hours = alcuni piani valgono solo per una parte degli orari o dei modi di apertura dell’ascensore, ma la centralina memorizza un solo insieme di piani per tessera, quindi sono esclusi; imposta decide = "host" per concederli
table_one_set_of_floors = i due varchi sono ascensori con piani diversi, ma la centralina memorizza un solo insieme di piani per tessera, quindi vengono scritti solo i piani comuni; se un varco non è un ascensore, indicalo nelle sue regole
table_no_floors = non è noto alcun comando per dare i piani dell’ascensore a questa centralina, quindi mantiene quelli che ha
table_floors_need_gateway = la centralina non può memorizzare tutti i piani di queste persone, quindi le relative regole valgono solo mentre il gateway è in funzione
takeover_two_lifts = entrambi i varchi di una centralina ora contano come ascensori ({ $doors }), e le persone ricevono solo i piani che hanno in entrambi; se uno non è un ascensore, indicalo nelle sue regole
takeover_floors_unreadable = i piani dell’ascensore della centralina { $controller } non si possono leggere, quindi non vengono importati

label_floors = Piani ascensore
floors_listed = Piani: { $floors }
floors_at_door = { $door }: { $floors }
floors_without_door = { $door }: nessuno, perché nessun gruppo apre questo ascensore
floors_typed_hint = Numeri da 0 a 31, per esempio 0, 3-5
floors_own_label = Piani personali: { $door }
floors_own_hint = Si aggiungono ai piani dei gruppi. Uno dei gruppi deve aprire questo ascensore.
door_form_lift = Questo varco è un ascensore, in cui gruppi e persone hanno dei piani
door_form_floor_names = Nomi dei piani
door_form_floor_names_hint = Facoltativo. Parti dal piano 0 della centralina, per esempio: Garage, Atrio, P1, P2. Un numero salta dei piani: 9=Tetto.
door_form_no_lift = Per i piani dell’ascensore serve una centralina della variante 721e, oppure della variante h in cui decide il gateway.
door_rules_lift = Ascensore
why_floor = Piano
why_floor_hint = Solo per un ascensore
why_no_floor = No, non a questo piano
takeover_gains_floors = { $who } ottiene i piani { $floors } al varco { $door }
takeover_loses_floors = { $who } perde i piani { $floors } al varco { $door }
demo_action_floors = consente i piani { $floors }
