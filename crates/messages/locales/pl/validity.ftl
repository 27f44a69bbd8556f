table_timed_minutes = kontroler przechowuje tylko całe dni, więc serwer musi działać, aby zapisać kartę w minucie rozpoczęcia ważności i usunąć ją w minucie jej zakończenia
status_end_pending = Wygaśnięcie oczekuje
label_start_time = Od godziny
label_end_time = Do godziny
time_needs_day = wybierz też dzień albo zostaw pustą godzinę
table_timed_holders = karta zmienia posiadacza, więc serwer musi działać, aby zapisać ją dla każdego z nich na początku jego ważności
