tab_alarms = 警報
event_duress = 脅迫求救
event_acknowledged = 已確認
alarm_of_controller = 控制器警報
alarm_title = { $kind }：{ $name }
alarm_with_note = { $title }。備註：{ $note }
alarm_and_more = { $more ->
        [0] { $first }
       *[other] { $first }，另有 { NUMBER($more) } 則警報
    }
alarm_repeats = 共 { NUMBER($count) } 次，最後一次：{ $time }
alarm_active = 仍在持續
alarm_over = 已結束
alarm_note = 備註
noun_alarm_note = 備註
alarm_acknowledge = 確認
alarms_acknowledge_all = 全部確認
alarm_not_stored = 請先清出磁碟空間，才能確認這則警報。
alarms_waiting = { NUMBER($count) } 則警報待確認
alarms_acknowledged = { $count ->
        [0] 沒有待確認的警報。
       *[other] 已確認 { NUMBER($count) } 則警報。
    }
alarms_see_all = 查看警報
alarms_none = 沒有待確認的警報
alarms_purpose = 強行開門等警報會留在這裡，直到操作員確認為止。
alarms_history = 已確認的警報
alarms_no_history = 尚未確認過任何警報。
alarm_sound_is_on = 警報音已開啟
alarm_turn_sound_on = 開啟警報音
alarm_happened_again = 這則警報剛才又發生了一次
    .hint = 請再查看一次，然後確認
no_such_alarm = 警報 { $number } 不在待確認清單中
    .hint = 可能已經有人確認過了
setting_report_forced = 門在上鎖時被打開，就回報強行開門
setting_report_forced_hint = 如果人員是用門把開門外出，而不是用按鈕或卡片，請選「否」。
setting_duress = 啟用脅迫密碼
setting_duress_hint = 被脅迫開門的人，把開門密碼的最後一位數加一：1234 按 1235，1239 按 1230。門會照常打開，管理網頁則會顯示警報。
duress_not_at_controllers = 脅迫密碼在 { $doors } 無效，因為那裡由控制器判斷；請改由主控程式判斷，或在控制器的鍵盤上設定脅迫碼
duress_pins_taken = 有 { NUMBER($count) } 人的脅迫密碼正好是別人的開門密碼；他們只有先刷卡才能求救，因此請讓各人的密碼至少相差 2

email_title = 電子郵件
connection_email = 郵件伺服器 { $name }
email_purpose = 主控程式可以用電子郵件通知警報、備份失敗和磁碟已滿。
email_add = 設定電子郵件
email_goes_to = 郵件會寄給 { $recipients }。
email_test_button = 寄出測試郵件
email_to = 收件人
email_to_hint = 一個或多個電子郵件地址，以半形逗號分隔。
email_from = 寄件人地址
email_from_hint = 通常是下方帳號的地址。
email_server = 郵件伺服器（SMTP）
email_server_hint = 例如 smtp.example.com，或加上連接埠：smtp.example.com:465。
email_security = 加密方式
email_security_usual = 依連接埠自動選擇
email_security_starttls = STARTTLS（連接埠 587）
email_security_tls = SSL/TLS（連接埠 465）
email_security_none = 不加密（連接埠 25）
email_language = 郵件的語言
email_alarms = 要寄送的警報
email_alarms_hint = 備份失敗和磁碟已滿一律會通知。
email_saved = 設定已儲存。請寄出測試郵件來檢查。
email_remove = 要停止寄送電子郵件嗎？
email_remove_effect = 設定和密碼會被刪除。警報仍會顯示在管理網頁上。
email_changed = 已變更電子郵件設定
email_removed = 已移除電子郵件設定
email_field_needed = 請填寫這個欄位
email_password_again = 請輸入這台伺服器的密碼；變更伺服器或加密方式後，不會沿用已儲存的密碼
email_login_incomplete = 郵件伺服器的使用者名稱和密碼必須都填，或都不填
not_an_email_address = 「{ $text }」不是電子郵件地址；請寫成 guard@example.com 的形式
not_a_mail_server = 郵件伺服器請寫成 smtp.example.com 或 smtp.example.com:587 的形式
email_recipient_count = 請提供 1 到 { $most } 個收件地址
email_in_clear = 郵件和密碼會以未加密的方式傳到 { $host }；請在 [email] 設定 security = "starttls"
email_not_set_up = 尚未設定電子郵件
    .hint = 請在管理網頁的「設定」中設定，或在場所設定檔加入 [email]
email_login_refused = { $server } 拒絕登入（{ $text }）；請檢查使用者名稱和密碼，有些郵件業者要求使用應用程式密碼
email_refused = { $server } 拒收郵件（{ $text }）；請檢查寄件人和收件人的地址
email_server_unreachable = 無法透過 { $server } 寄信（{ $why }）；請檢查伺服器名稱、連接埠和加密方式
email_recipient_refused = 郵件已寄出，但伺服器拒絕了其中一位收件人（{ $text }）；請檢查收件地址
email_test_sent = 郵件伺服器已收下寄給 { $recipients } 的測試郵件；請確認是否收到

email_subject = { $more ->
        [0] Badgewire：{ $first }
       *[other] Badgewire：{ $first }，另有 { NUMBER($more) } 則
    }
email_disk_full = 磁碟已滿或無法寫入
email_backup_failed = 備份失敗
email_footer = 請開啟 Badgewire 管理網頁查看詳情並確認警報。
email_test_subject = Badgewire：測試郵件
email_test_text = 這是一封測試郵件。警報也會以同樣的方式寄給您。
