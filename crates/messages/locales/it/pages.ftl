with_full_stop = { $text }.
date = { $day } { $month ->
       *[1] gen
        [2] feb
        [3] mar
        [4] apr
        [5] mag
        [6] giu
        [7] lug
        [8] ago
        [9] set
        [10] ott
        [11] nov
        [12] dic
    } { $year }
date_and_time = { $date }, { $time }
weekday_short = { $day ->
       *[1] lun
        [2] mar
        [3] mer
        [4] gio
        [5] ven
        [6] sab
        [7] dom
    }

page_not_found = Pagina non trovata
page_failed = Operazione non riuscita
page_go_to_first = Vai alla pagina iniziale
page_tabs = In questa sezione
page_skip = Vai al contenuto
page_sections = Sezioni
page_banners = Avvisi
page_language = Lingua
demo_stopping = la demo si sta chiudendo
page_and_more = E { NUMBER($count) } in più.
pager_label = Pagine
pager_range = { NUMBER($first) }–{ NUMBER($last) } di { NUMBER($total) }
pager_previous = Precedente
pager_next = Successiva

button_cancel = Annulla
button_save = Salva
button_remove = Rimuovi
button_copy = Copia
label_name = Nome
label_actions = Azioni

script_no_answer = { $server ->
       *[gateway] Il gateway
        [finish] Il computer all’arrivo
        [start] Badgewire
    } non ha risposto, quindi l’operazione potrebbe non essere stata eseguita. Quello che hai scritto è ancora qui.
script_unreachable = { $server ->
       *[gateway] Il gateway
        [finish] Il computer all’arrivo
        [start] Badgewire
    } non è raggiungibile, quindi questa pagina potrebbe non essere aggiornata. Si aggiornerà quando tornerà la connessione.
script_file_changed = Il file è stato modificato dopo che lo hai scelto. Sceglilo di nuovo.
script_request_failed = La richiesta non è riuscita (stato HTTP { $status }).
script_copied = Copiato.
script_selected = Il testo è selezionato. Premi Ctrl+C per copiarlo.
script_signed_out = La sessione è chiusa, quindi questa pagina non si aggiorna più.
script_sign_in = Accedi
