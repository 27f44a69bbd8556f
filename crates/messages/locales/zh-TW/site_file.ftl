key_has_wrong_value = 不能把 { $key } 設為「{ $text }」：{ $problem }
not_a_topic_level = 設定 { $key } 的值「{ $text }」必須是 1 到 60 個字元，而且只能使用英文字母、數字、_ 和 -
not_a_protocol = 「{ $text }」不是通訊協定；請使用下列其中一項：{ $choices }
software_parity_unused = 只有 { $protocols } 線路可以使用 software_parity；請將它刪除
key_of_other_protocol = 在通訊協定為 { $protocol } 的線路上，門沒有 { $key } 這項設定；請將它刪除
device_cannot_decide = 只有 Soyal 控制器能自行判斷；請刪除這道門的 decide
not_a_way_to_decide = 「{ $text }」不是判斷方式；請使用 controller 或 host
line_takes_no_doors = 通訊協定為 emit 或 mtr 的線路不能有門；請移除這道門
door_names_no_line = 找不到名為「{ $name }」的 [[line]]
left_open_needs_contact = 使用 left_open_after 時必須設定 contact_input
door_needs_address = 這道門必須設定設備的站號，例如 id = 1
lanes_share_line = 「{ $other }」也在同一條線路上，但 ADEL 線路只能有一個車道
readers_share_address = 「{ $other }」的 id（站號）和這道門相同；請為每台讀卡機設定不同的 id
doors_share_channel = 「{ $other }」的 id 和 channel 都和這道門相同；請為控制器的每道門設定不同的通道，例如 channel = 1
doors_of_controller_differ = 「{ $other }」也接在同一台控制器上，所以兩道門的 dialect、key 和 decide 必須相同
sub_reader_cannot_ask_gateway = 控制器不會回報卡片是在哪道門讀到的，所以副讀卡機無法由主控程式判斷；請刪除這道門的 decide
key_of_other_dialect = 只有協定類型 { $dialect } 才有 { $key }；請將它刪除
line_too_slow_for_cards = 線路「{ $name }」全部讀取一輪需要 { $millis } 毫秒，所以刷卡後最久要等 { $card_millis } 毫秒，而讀卡機只會保留卡號 2 秒；{ $advice }
line_too_slow_for_buttons = 「{ $buttons }」的開門按鈕每 { $millis } 毫秒才檢查一次，按太快可能偵測不到，而且在線路「{ $name }」上刷卡最久要等 { $card_millis } 毫秒；{ $advice }
split_line = 請把線路「{ $name }」分成 { $lines } 條，每條各用一個轉換器，最多接 { $readers } 台讀卡機{ $buttons ->
        [0] { "" }
       *[other] 和 { $buttons } 個開門按鈕
    }
sub_readers_stay_shut = 對於接在副讀卡機上的門，Badgewire 沒有可用的開門指令，所以開鎖、緊急全開或時段都無法開啟這些門：{ $doors }
door_of_card_uncertain = 控制器 { $controller } 無法明確回報是在哪道門刷卡，所以主控程式可能誤用另一道門的規則；請刪除它各道門的 decide
change_needs_restart = 主控程式執行期間，無法變更場所設定檔中的 { $key }
    .hint = 請停止主控程式，再重新啟動
site_file_replaced = 場所設定檔已變更
key_out_of_range = 設定 { $key } 的值 { $number } 超出範圍：請使用 { $least } 到 { $most }
duration_out_of_range = 設定 { $key } 的值超出範圍：請使用 { $least } 到 { $most }
name_needed = { $what ->
        [line] 線路
        [door] 門
        [webhook] Webhook
       *[other] { $what }
    }的名稱必須是 1 到 60 個字元，而且不能換行
name_used_twice = 已有其他{ $what ->
        [line] 線路
        [door] 門
        [webhook] Webhook
       *[other] { $what }
    }也叫做「{ $text }」；請為其中一個改名
target_is_own_file = { $path } 是場所本身正在使用的檔案
    .hint = 請改用其他名稱
mqtt_url_scheme = 位址（url）必須以 mqtt:// 或 mqtts:// 開頭
password_not_quoted = 請在密碼前後加上半形引號
head_office_has_lines = 總部本身不能有線路；請另外執行一個主控程式來管理這些線路
head_office_follows = 總部不能隸屬於另一個總部；請刪除 follow
site_follows_itself = 場所不能隸屬於自己；請為每個主控程式設定不同的 site 名稱
ca_without_tls = 使用 ca 時，url 必須以 mqtts:// 開頭
mqtt_url_unreadable = 無法解讀 [mqtt] 中的 url；寫法如 mqtt://192.0.2.7:1883
webhook_secret_wrong = 密鑰（secret）必須是 whsec_ 加上以 base64 表示的 24 到 64 個位元組；可用 `openssl rand -base64 32` 產生
webhook_url_has_password = 網址（url）不能含有密碼；接收端可以驗證簽章來確認來源
webhook_url_unreadable = 網址（url）不能有空格，寫法如 https://example.com/doors
webhook_kinds_empty = 事件清單 kinds 是空的，這樣不會傳送任何事件；要傳送所有事件，請刪除 kinds
webhooks_share_host = 另一個 Webhook 也傳送到同一台主機；請分別命名
lines_share_port = 線路「{ $other }」使用相同的連接埠；請把這個連接埠的門都放在同一條線路
not_a_time_zone = 「{ $text }」不是有效的所在地時區，寫法如 Asia/Taipei 或 Europe/Warsaw
not_a_listen_address = 「{ $text }」不是有效的位址和連接埠，寫法如 127.0.0.1:8721
path_empty = 路徑是空的
key_without_certificate = 已設定 key，所以也必須設定 certificate
mqtt_unlock_without_mqtt = 使用 mqtt_unlock 時必須有 [mqtt] 區段
site_file_unusable = 無法使用場所設定檔 { $name }
site_file_unreadable = 無法讀取場所設定檔 { $path }：{ $error }
    .hint = 請用 --config 指定路徑，或用 `badgewire init` 建立一個
site_file_too_large = { $path } 超過 { $mebibytes } MiB
save_as_utf8 = 請另存為 UTF-8
input_used_twice = 這道門把輸入點 { $input } 用在兩種用途；請分別使用不同的輸入點
inverted_input_unused = 輸入點 { $input } 已設為反相，但沒有被使用
line_has_no_door = 線路「{ $name }」沒有任何門，所以不會使用
http_in_clear = 傳送到 { $listen } 的權杖沒有加密；請在 [http] 指定憑證
mqtt_in_clear = 傳送到 MQTT 伺服器 { $host } 的姓名和卡號沒有加密；請改用 mqtts://
webhook_in_clear = 傳送到 Webhook「{ $name }」的姓名和卡號沒有加密；請改用 https://
key_needs_dialect_e = 只有協定類型 e 才有 key（金鑰）；請將它刪除
key_is_default = 使用預設金鑰的控制器不會加密封包，不需要金鑰；請刪除 key
key_unreadable = 請以十六進位輸入 8 或 16 個位元組的金鑰
wrong_h_size = 協定類型 h 的控制器可容納 1024 或 3072 位用戶；請使用其中一個數字
users_needs_dialect_h = 只有協定類型 h 才有兩種容量；請刪除這道門的 users
