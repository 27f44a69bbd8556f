# This folder is model-translated. The English files have the comments that explain each message.
#
# site = 場所, site file = 場所設定檔, head office = 總部, gateway = 主控程式, console = 管理網頁
# line = 線路, port = 連接埠, adapter = 轉換器, device = 設備, address of a device = 站號, channel = 通道, frame = 封包
# controller = 控制器, reader = 讀卡機, sub-reader = 副讀卡機, dialect = 協定類型, tables = 資料表, slot = 用戶位址
# person = 人員, user in a controller = 用戶, user of the console = 使用者, id of a person = 編號, enrol = 建檔
# card = 卡片, card number = 卡號, PIN = 開門密碼 (密碼 beside 卡片 in a short label), password = 密碼, token = 權杖
# group = 門組, schedule = 時段, window = 時間區間, holiday = 假日, anti-passback = 反潛回
# time zone of a controller = 通行時區, time zone of a clock = 所在地時區
# ticket = 票券, ticket reader = 驗票機, lane = 車道, barrier = 柵欄機, batch = 批次, void = 作廢
# block = 停用, remove = 移除, erase = 徹底清除, pending = 尚未生效, take over or adopt = 接管, hand back = 交還
# unlock = 開鎖, lock = 上鎖, held open = 常開, left open = 開門逾時, release = 緊急全開, lockdown = 封鎖
# journal = 事件紀錄, event = 事件, broker = MQTT 伺服器, viewer = 檢視者, operator = 操作員, admin = 管理員

text = { $text }
at_place = { $place }：{ $sentence }
with_hint = { $sentence }；{ $hint }
two_hints = { $first }；{ $second }
place_within = { $outer }：{ $inner }
place_row = 第 { $row } 列
place_line = 第 { $line } 行
and_more = { $first }（另有 { $more } 項）
use_one_of = 請使用下列其中一項：{ $choices }
internal_error = { $error }

invalid_value = 數值超出範圍（{ $text }）
port_missing = 連接埠不存在，或它的網路位址沒有回應（{ $text }）
port_busy = 其他程式正在使用這個連接埠（{ $text }）
port_denied = 目前的使用者沒有權限開啟這個連接埠（{ $text }）
port_unusable = 連接埠存在，但無法當作序列埠使用（{ $text }）
port_lost = 連接埠在使用中斷線（{ $text }）
device_silent = 設備沒有回應，請檢查電源和接線（{ $text }）
reply_damaged = 設備有傳回資料，但不是有效的回應（{ $text }）
device_refused = 設備拒絕了這個指令（{ $text }）
outcome_unknown = 指令已送出但沒有收到回應，設備可能已經動作（{ $text }）
wrong_dialect = Soyal 控制器的協定類型與場所設定檔不符（{ $text }）
ticket_jammed = 票券卡在驗票機裡（{ $text }）
reading_missed = 有人刷卡或插入票券，但無法讀取（{ $text }）
device_error = 設備發生錯誤（{ $text }）

out_of_range = { $what } { $value } 超出範圍：請輸入 { $least } 到 { $most }
not_a_card = 「{ $text }」不是卡號：{ $why }
card_parity_wrong = 「{ $text }」不是卡號：Wiegand 同位檢查錯誤；請檢查各個位元，並確認 D0 和 D1 兩條線沒有接反
year_too_early = { $date } 早於西元 1900 年；請寫完整的西元年份，例如 2027
not_a_duration = 請輸入數字和單位，例如 500ms 或 3s
duration_too_long = 不能超過 24h
not_on_or_off = 請輸入 on 或 off
card_without_digit = 「{ $text }」不是卡號：裡面沒有數字；如果是十六進位，請在前面加上 0x
not_a_date = 「{ $text }」不是日期，請用西元年，寫法如 2027-12-31
not_weekdays = 「{ $text }」不是有效的星期，寫法如 mon-fri、sat,sun 或 daily
text_too_long = { $what }「{ $text }」超過 { $most } 個字元
text_has_control_character = { $what }「{ $text }」含有控制字元
text_is_blank = { $what }只有空白或看不見的字元
    .hint = 請輸入文字或數字
name_has_separator = 「{ $text }」不能當作{ $what }
    .hint = 請輸入不含逗號（,）、分號（;）或直線（|）的文字

noun_name = 名稱
noun_id = 編號
noun_ticket = 票券
noun_pin = 開門密碼
noun_batch = 批次
noun_batch_name = 批次名稱
noun_group_name = 門組名稱
noun_schedule_name = 時段名稱
noun_token_name = 權杖名稱
noun_user_name = 使用者名稱
noun_first_day = 生效日
noun_last_day = 到期日
noun_uses = 使用次數
noun_hours = 時數
noun_ticket_count = 票券張數
noun_club = 社團
noun_class = 組別
noun_course = 賽程
noun_course_name = 賽程名稱
noun_event_name = 賽事名稱

no_such_door = 找不到名為「{ $name }」的門
no_such_group = 找不到門組「{ $name }」
no_such_schedule = 找不到時段「{ $name }」
no_such_account = 找不到帳號「{ $name }」
no_such_token = 找不到權杖「{ $name }」
no_such_site = 找不到場所「{ $name }」
no_such_line = 找不到線路「{ $name }」
no_such_ticket = 找不到票券「{ $name }」
    .hint = 請輸入完整的條碼內容，開頭的 0 也不能省略
