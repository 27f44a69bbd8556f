demo_title = Prova i varchi
demo_close = Chiudi il pannello
demo_hint = Questi dispositivi sono simulati. Il gateway è vero e invia loro gli stessi byte che invia ai dispositivi reali.
demo_door = Al varco
demo_spare_card = Una tessera non assegnata
demo_present = Avvicina
demo_type = Digita
demo_pin_hint = Il PIN di Ada è 1234. Al varco «Server room» serve prima la sua tessera. Lì, 1235 fa scattare un allarme di coercizione.
demo_ticket = Biglietto in corsia
demo_forged_ticket = Un biglietto falso
demo_insert = Inserisci
demo_force = Forza il varco
demo_undo_force = Chiudi { $door }
demo_unplug = Stacca il cavo
demo_undo_unplug = Ricollega { $door }
demo_jam = Inceppa un biglietto
demo_undo_jam = Estrai il biglietto inceppato
demo_race_link = Cronometra una gara di orienteering

demo_actions = Sui dispositivi
demo_actions_hint = Questo elenco mostra che cosa fanno i relè e i motori.
demo_action = { $time } { $door }: { $what }
demo_action_locks = si blocca
demo_action_unlocks = si sblocca
demo_action_barrier_off = comando della sbarra disattivato
demo_action_beeps = { $count ->
        [one] 1 segnale acustico
       *[other] { $count } segnali acustici
    }
demo_action_card = letta la tessera { $card }
demo_action_keys = tasti premuti
demo_action_ticket_inside = biglietto inserito
demo_action_ticket_swallowed = biglietto trattenuto
demo_action_ticket_jammed = biglietto inceppato
demo_action_ticket_returned = biglietto restituito
demo_action_ticket_taken = biglietto ritirato
demo_action_barrier_opens = la sbarra si alza

demo_pin_wrong = digita un PIN da 4 a 8 cifre
demo_door_unlocked = in questo momento il varco { $door } è sbloccato
    .hint = attendi che si blocchi
